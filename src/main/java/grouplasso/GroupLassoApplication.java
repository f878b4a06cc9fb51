package grouplasso;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class GroupLassoApplication {
    public static void main(String[] args) {
        SpringApplication.run(GroupLassoApplication.class, args);
    }
}
